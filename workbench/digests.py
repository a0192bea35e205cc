"""SHA-256 for the code that the start page loads. `hashlib` brings OpenSSL, so it is imported at the first use."""

from pathlib import Path


def digest_of(content: bytes) -> str:
    import hashlib

    return hashlib.sha256(content).hexdigest()


def digest_of_file(path: Path) -> str:
    import hashlib

    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
