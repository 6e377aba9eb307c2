# Prometheus rules. Scrape each service under the job name callmarket-<service>.
groups:
  - name: callmarket
    rules:
      - alert: CallmarketServiceDown
        expr: max by (job) (up{job=~"callmarket-.+"}) == 0
        for: 30s
        labels: {severity: page}
        annotations:
          summary: No process of {{ $labels.job }} answers. The last line of its log says why.

      - alert: CallmarketNotReady
        expr: max by (job) (callmarket_ready) == 0
        for: 1m
        labels: {severity: page}
        annotations:
          summary: No process of {{ $labels.job }} is ready. /readyz says why.

      - alert: CallmarketNoStandby
        expr: sum(callmarket_ready{job="callmarket-matcher"}) == 1
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: One matcher is left. If it fails, trading stops until it is restarted.

      - alert: CallmarketMatcherBehind
        expr: min_over_time(callmarket_lag_offsets{job="callmarket-matcher"}[30s]) > 1000
        for: 30s
        labels: {severity: page}
        annotations:
          summary: Commands on partition {{ $labels.partition }} are waiting to be matched.

      - alert: CallmarketReaderBehind
        expr: min_over_time(callmarket_lag_offsets{job!="callmarket-matcher"}[1m]) > 10000
        for: 1m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.job }} is behind on {{ $labels.topic }}."

      - alert: CallmarketSlowCommits
        expr: >-
          histogram_quantile(0.99, sum by (job, le) (rate(callmarket_commit_seconds_bucket[5m]))) > 0.5
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: One commit in a hundred of {{ $labels.job }} takes over half a second.

      - alert: CallmarketReconnecting
        expr: increase(callmarket_reconnections_total[10m]) > 3
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.instance }} keeps losing Kafka or Postgres."

      - alert: CallmarketBadProducer
        expr: increase(callmarket_rejections_total{reason=~"malformed|wrong_partition"}[5m]) > 10
        labels: {severity: ticket}
        annotations:
          summary: A producer is sending commands that are refused as {{ $labels.reason }}.
