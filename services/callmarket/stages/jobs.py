"""The services that follow the topics, upstream first."""

from callmarket.ledger.writer import LEDGER
from callmarket.stages.matcher import MatcherStage
from callmarket.stages.publisher import PUBLISHER
from callmarket.stages.surveillance import SurveillanceStage
from callmarket.streams.serving.service import job_of

JOBS = {
    job.name: job for job in (job_of(MatcherStage), job_of(SurveillanceStage), PUBLISHER, LEDGER)
}
