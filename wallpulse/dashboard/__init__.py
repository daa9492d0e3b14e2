"""The read-only web page of a site, its JSON routes and its webhook. Nothing here loads the numerics."""
