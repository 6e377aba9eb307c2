"""FIX's session level: logons, sequence numbers, heartbeats and resends. Pure."""
