"""The networks that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def sample_paths() -> dict[str, Path]:
    """Each sample's file by its name. A wheel holds them in the package, a checkout at its root."""
    folder = _PACKAGE / "sample_networks"
    if not folder.is_dir():
        folder = _PACKAGE.parent.parent / "sample_networks"
    return {path.stem: path for path in sorted(folder.glob("*.json"))}
