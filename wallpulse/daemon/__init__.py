"""The daemon of a site: acquisition, the nightly job and the dashboard. It never loads the numerics."""
