"""The files in `schemas/`, generated from the message structs."""
