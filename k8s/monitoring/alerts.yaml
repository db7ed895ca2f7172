# What stands under spec is a plain rule file for Prometheus.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: yardmaster
spec:
  groups:
    - name: yardmaster
      rules:
        - alert: YardmasterServiceDown
          expr: >-
            max by (job) (max_over_time(up{job=~"yardmaster/.+"}[1h]))
            unless max by (job) (up{job=~"yardmaster/.+"}) == 1
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "No replica of {{ $labels.job }} answers"
            description: Look at its pods, and at the key that Prometheus sends.
        - alert: YardmasterSiteNotRunning
          expr: sum by (engine) (yardmaster_sites{status!="running"}) > 0
          for: 3m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.engine }} has sites that fail or keep replaying"
            description: The service's log names the site and the cause.
        - alert: YardmasterRoundsUnanswered
          expr: sum by (site) (rate(yardmaster_unanswered_rounds_total[2m])) > 0.1
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "Nobody plans for site {{ $labels.site }}"
            description: The operational planner is away or overloaded. Vehicles will stop and wait.
        - alert: YardmasterRoundsSlow
          expr: histogram_quantile(0.99, sum by (site, le) (rate(yardmaster_round_seconds_bucket{engine="path-service"}[5m]))) > 1
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "Rounds of site {{ $labels.site }} outlast a tick"
            description: Give the planners more cores or replicas, or lower yardmaster.planner.effort.
        - alert: YardmasterProposalsRefused
          expr: sum by (site) (rate(yardmaster_refused_proposals_total[5m])) > 0.1
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "The path service keeps refusing proposals for site {{ $labels.site }}"
            description: Late proposals are refused, so look at the round time first. The site's log has each reason.
        - alert: YardmasterConsumerLag
          expr: sum by (group) (yardmaster_consumer_lag_records) > 10000
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.group }} is behind on Kafka"
            description: Add replicas. For an order group, look at the database and at the sites' limits too.
        - alert: YardmasterMessagesDelayed
          expr: histogram_quantile(0.9, sum by (engine, le) (rate(yardmaster_message_delay_seconds_bucket[5m]))) > 1
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "Messages take over a second to reach {{ $labels.engine }}"
            description: It lacks cores, Kafka is slow, or the machines' clocks disagree.
        - alert: YardmasterVehiclesStuck
          expr: max by (site) (yardmaster_stuck_vehicles) > 0
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "Vehicles of site {{ $labels.site }} have no way on"
            description: The site's summary names them, and what is in their way.
        - alert: YardmasterOrdersLate
          expr: >-
            sum by (site) (rate(yardmaster_lateness_seconds_bucket{le=~"60|60.0"}[15m]))
            / sum by (site) (rate(yardmaster_lateness_seconds_count[15m])) < 0.9
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "Over a tenth of the orders of site {{ $labels.site }} are a minute late"
            description: The fleet is too small for the load, or lanes are closed.
        - alert: YardmasterDeadLetters
          expr: sum(increase(yardmaster_dead_letters_total[15m])) > 0
          labels: {severity: warning}
          annotations:
            summary: "Records could not be used"
            description: The topic yardmaster.dead-letters has them, each with its reason in a header.
        - alert: YardmasterRequestsFail
          expr: sum by (job) (rate(http_server_requests_seconds_count{job=~"yardmaster/.+", outcome="SERVER_ERROR"}[5m])) > 0.1
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.job }} answers with errors"
            description: A 503 means that the database, Kafka or the OIDC issuer is away.
