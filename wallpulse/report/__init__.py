"""The self-contained HTML report, and the pages of each analysis."""
