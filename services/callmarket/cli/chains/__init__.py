"""The commands that read option chains."""
