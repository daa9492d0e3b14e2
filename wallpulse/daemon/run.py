"""Put a site's daemon together."""

import logging
import os
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import partial

from acquisition.clock import WatchedClock
from acquisition.daemon import acquire
from acquisition.instance import only_instance
from acquisition.outbox import Outbox
from acquisition.rig import Rig
from acquisition.schedule import Schedule
from wallpulse.daemon.dashboard import DashboardChild
from wallpulse.daemon.logs import logging_to
from wallpulse.daemon.nightly import Nightly
from wallpulse.daemon.plans import device_plan
from wallpulse.daemon.stopping import stop_requests
from wallpulse.site.health import lock_path, misspelt_channels
from wallpulse.site.model import Site, load_site

log = logging.getLogger("wallpulse")

# A computer without a clock battery wakes in 1970, or 2000, until it has asked the network.
_EARLIEST_PLAUSIBLE = 1_577_836_800  # 2020
_LOCK_TIMEOUT_S = 2.0
_NIGHTLY_LOOK_S, _FIRST_LOOK_S = 10.0, 3.0


def run_daemon(site: str | os.PathLike[str] | Site) -> bool:
    """Log a site until a signal or `stop_daemon` ends it. Return False if readings had to be abandoned."""
    site = load_site(site)
    lock = lock_path(site)
    with suppress(OSError):  # the lock will say what is wrong
        lock.parent.mkdir(parents=True, exist_ok=True)
    with (
        only_instance(lock),
        stop_requests(site) as should_stop,
        logging_to(site.path.with_suffix(".log"), site.zone),
    ):
        if not _wait_for_the_date(should_stop):
            return True
        log.info("Logging '%s' to %s. Stop with Ctrl+C.", site.name, site.database)
        for warning in misspelt_channels(site):
            log.warning("%s", warning)
        open_store = partial(site.open_store, timeout_s=_LOCK_TIMEOUT_S)
        outbox = Outbox(open_store, time.time, lock.with_suffix(".pending"))
        if _serve(site, outbox, should_stop) or not outbox.waiting:
            return True
        if outbox.at_risk:
            log.error("%d readings and events could not be written anywhere, and are lost.", outbox.at_risk)
        else:
            log.warning("%d readings and events are kept in a file, for the next start.", outbox.waiting)
        return not outbox.at_risk


def _serve(site: Site, outbox: Outbox, should_stop: Callable[[], bool]) -> bool:
    rig = Rig((device_plan(site, device) for device in site.devices), outbox, WatchedClock())
    rig.start()
    schedule, nightly = Schedule(), Nightly(site, outbox)
    nightly.excuse_new_site()
    schedule.every("nightly", nightly.run_if_due, _NIGHTLY_LOOK_S)
    schedule.run_in("nightly", _FIRST_LOOK_S)  # gives loggers a moment to deliver what they kept meanwhile
    with ExitStack() as children:
        children.callback(nightly.stop)
        if site.dashboard.enabled or site.webhook.url:
            dashboard = DashboardChild(site.path, outbox)
            dashboard.start()
            children.callback(dashboard.stop)
        return acquire(rig, schedule, should_stop)


def _wait_for_the_date(should_stop: Callable[[], bool]) -> bool:
    if time.time() < _EARLIEST_PLAUSIBLE:
        log.warning("This computer's date is before 2020. Logging begins once its clock has been set.")
    while time.time() < _EARLIEST_PLAUSIBLE:
        if should_stop():
            return False
        time.sleep(0.5)
    return True
