"""What a connection may ask of the FIX service."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    messages_per_second: int = 5000
    # For how long the orders of a session outlive a service that has died.
    cancel_after_s: float = 10.0
    message_bytes: int = 64 * 1024
    logon_s: float = 10.0
    connections_before_logon: int = 256
    sessions_per_name: int = 1000
    # Reading pauses while so many of a session's commands have no answer.
    unanswered_commands: int = 2000
    # A client is dropped if it reads nothing for so long, or lets so much pile up.
    stall_s: float = 10.0
    unread_bytes: int = 16 * 1024 * 1024
