"""The operator's controls that span products, for the command line and the gateway alike."""
