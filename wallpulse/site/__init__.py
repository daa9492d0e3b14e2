"""The site file, and what is done with a site's store. Begin at `wallpulse.site.model.load_site`."""
