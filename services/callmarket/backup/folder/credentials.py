"""Tokens and revocations as lines of a backup. A step has all of them, if any has changed."""

from datetime import datetime

import msgspec

from callmarket.backup.folder.parts import decoded
from callmarket.backup.folder.steps import Step
from callmarket.ledger.tokens import Grant, Revocations, Role, revocations_among


class _Token(msgspec.Struct):
    digest: str
    number: int
    role: Role
    name: str
    issued_at: datetime
    revoked_at: datetime | None


class _Revocation(msgspec.Struct):
    digest: str
    revoked_at: datetime


class Credentials:
    """What the steps add up to."""

    def __init__(self) -> None:
        self._grants: dict[bytes, Grant] = {}
        self._tokens_sha256 = ""
        # Of every step, so that a token which an old dump brought back stays revoked.
        self.revocations: Revocations = {}

    def add(self, step: Step) -> None:
        """All of the step, or nothing if a file is bad."""
        grants = dict(decoded(step, "tokens", _grant_in))
        revocations = dict(decoded(step, "revocations", _revocation_in))
        if step.manifest.tables.tokens_sha256 != self._tokens_sha256:
            self._grants, self._tokens_sha256 = grants, step.manifest.tables.tokens_sha256
        for digest, at in (revocations | revocations_among(grants)).items():
            self.revocations.setdefault(digest, at)

    def grants(self) -> dict[bytes, Grant]:
        return {
            digest: grant._replace(revoked_at=grant.revoked_at or self.revocations.get(digest))
            for digest, grant in self._grants.items()
        }


def token_lines(grants: dict[bytes, Grant]) -> list[bytes]:
    return [msgspec.json.encode(_Token(digest.hex(), *grant)) for digest, grant in grants.items()]


def revocation_lines(revocations: Revocations) -> list[bytes]:
    return [msgspec.json.encode(_Revocation(d.hex(), at)) for d, at in sorted(revocations.items())]


def _grant_in(line: bytes) -> tuple[bytes, Grant]:
    digest, *grant = msgspec.structs.astuple(msgspec.json.decode(line, type=_Token))
    return bytes.fromhex(digest), Grant(*grant)


def _revocation_in(line: bytes) -> tuple[bytes, datetime]:
    revocation = msgspec.json.decode(line, type=_Revocation)
    return bytes.fromhex(revocation.digest), revocation.revoked_at
