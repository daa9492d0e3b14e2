"""APScheduler, set up so that neither a hung job nor a jump of the clock holds up the others."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from apscheduler.executors.base import BaseExecutor, run_job
from apscheduler.jobstores.base import JobLookupError
from apscheduler.schedulers.background import BackgroundScheduler
from apscheduler.triggers.base import BaseTrigger


class _Aligned(BaseTrigger):
    """Fires at a phase within each period of the epoch.

    It counts from now, where the library's interval trigger would list every run that a jump has skipped.
    """

    def __init__(self, period_s: float, phase_s: float) -> None:
        self._period_s = period_s
        self._phase_s = phase_s

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        periods = math.floor((now.timestamp() - self._phase_s + 1e-4) / self._period_s) + 1
        return datetime.fromtimestamp(periods * self._period_s + self._phase_s, UTC)


class _OwnThreads(BaseExecutor):
    """A thread for each run. Hung jobs would use up a pool, and keep the process from ending."""

    def _do_submit_job(self, job: Any, run_times: list[datetime]) -> None:
        def run() -> None:
            self._run_job_success(job.id, run_job(job, job._jobstore_alias, run_times, self._logger.name))

        threading.Thread(target=run, name=job.id, daemon=True).start()


class Schedule:
    """Jobs that repeat. It works in UTC, so daylight saving does not touch it."""

    def __init__(self) -> None:
        self._scheduler = BackgroundScheduler(
            executors={"default": _OwnThreads()},
            job_defaults={"coalesce": True, "misfire_grace_time": None},
            timezone=UTC,
        )

    def every(
        self, name: str, job: Callable[[], object], period_s: float, phase_s: float = 0, at_once: int = 1
    ) -> None:
        """Add a job. A run is skipped while `at_once` earlier ones have not ended."""
        self._scheduler.add_job(job, _Aligned(period_s, phase_s), id=name, name=name, max_instances=at_once)

    def run_in(self, name: str, delay_s: float) -> None:
        """Move a job's next run."""
        when = datetime.fromtimestamp(datetime.now(UTC).timestamp() + delay_s, UTC)
        with suppress(JobLookupError):  # after `stop`
            self._scheduler.modify_job(name, next_run_time=when)

    def run_all_now(self) -> None:
        """Start afresh. After a step back every job would otherwise wait for the old time to come again."""
        for job in self._scheduler.get_jobs():
            self.run_in(job.id, 0)

    def start(self) -> None:
        """Begin running the jobs, in the background."""
        self._scheduler.start()

    def stop(self) -> None:
        """Start no more jobs. Those under way are not waited for."""
        if self._scheduler.running:
            self._scheduler.shutdown(wait=False)
