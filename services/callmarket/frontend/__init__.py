"""What the gateway and FIX share: recent records, what each asker may see, and rates."""
