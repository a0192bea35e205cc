"""SHA-256 digests. `hashlib` brings OpenSSL, which the start page does without, so it is imported when used."""

from pathlib import Path


def digest_of(content: bytes) -> str:
    import hashlib

    return hashlib.sha256(content).hexdigest()


def digest_of_file(path: Path) -> str:
    import hashlib

    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
