import pytest


@pytest.fixture
def write_site(tmp_path):
    """Write a site file in Belgrade's zone with more keys or tables after it."""

    def write(more=""):
        path = tmp_path / "site.toml"
        path.write_text(f'[site]\nname = "School"\ntimezone = "Europe/Belgrade"\n{more}', encoding="utf-8")
        return path

    return write
