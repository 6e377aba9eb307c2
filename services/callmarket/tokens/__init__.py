"""Which tokens are in force, for every front end.

A token is in force if Postgres holds it and neither Postgres nor the `revocations` topic says that
it was revoked. Each is told what only the other knows, so a revocation outlives the loss of either.
"""
