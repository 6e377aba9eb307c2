"""Opening and closing aiokafka's clients, and naming their failures."""
