"""The services that follow the topics, upstream first."""

from callmarket.ledger.writer import LEDGER
from callmarket.stages.matcher import MatcherStage
from callmarket.stages.publisher import PublisherStage
from callmarket.stages.surveillance import SurveillanceStage
from callmarket.streams.serving.service import job_of

_STAGES = (MatcherStage, SurveillanceStage, PublisherStage)
JOBS = {job.name: job for job in (*map(job_of, _STAGES), LEDGER)}
