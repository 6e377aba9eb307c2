"""What readers of the present start from: the publisher's snapshots of each partition."""
