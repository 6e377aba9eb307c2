"""Reading and writing the records of one partition."""
