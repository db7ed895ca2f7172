# For promtool, which .ci/deploy runs. Each alert must fire for what is ill, and not for what is well.
rule_files: [alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="yardmaster/gone"}', values: 1x20 stale}
      - {series: 'up{job="yardmaster/well", pod="a"}', values: 0x40}
      - {series: 'up{job="yardmaster/well", pod="b"}', values: 1x40}
      - {series: 'yardmaster_sites{engine="ill", status="failed"}', values: 1x40}
      - {series: 'yardmaster_sites{engine="well", status="running"}', values: 9x40}
      - {series: 'yardmaster_unanswered_rounds_total{site="ill"}', values: 0+30x40}
      - {series: 'yardmaster_unanswered_rounds_total{site="well"}', values: 0+1x40}
      - {series: 'yardmaster_round_seconds_bucket{engine="path-service", site="ill", le="1.0"}', values: 0+30x40}
      - {series: 'yardmaster_round_seconds_bucket{engine="path-service", site="ill", le="2.0"}', values: 0+60x40}
      - {series: 'yardmaster_round_seconds_bucket{engine="path-service", site="ill", le="+Inf"}', values: 0+60x40}
      - {series: 'yardmaster_round_seconds_bucket{engine="path-service", site="well", le="1.0"}', values: 0+60x40}
      - {series: 'yardmaster_round_seconds_bucket{engine="path-service", site="well", le="+Inf"}', values: 0+60x40}
      - {series: 'yardmaster_refused_proposals_total{site="ill"}', values: 0+30x40}
      - {series: 'yardmaster_refused_proposals_total{site="well"}', values: 0+1x40}
      - {series: 'yardmaster_consumer_lag_records{group="ill"}', values: 20000x40}
      - {series: 'yardmaster_consumer_lag_records{group="well"}', values: 1x40}
      - {series: 'yardmaster_message_delay_seconds_bucket{engine="ill", le="1.0"}', values: 0+30x40}
      - {series: 'yardmaster_message_delay_seconds_bucket{engine="ill", le="2.0"}', values: 0+60x40}
      - {series: 'yardmaster_message_delay_seconds_bucket{engine="ill", le="+Inf"}', values: 0+60x40}
      - {series: 'yardmaster_stuck_vehicles{site="ill"}', values: 2x40}
      - {series: 'yardmaster_stuck_vehicles{site="well"}', values: 0x40}
      - {series: 'yardmaster_lateness_seconds_bucket{site="ill", le="60"}', values: 0+8x40}
      - {series: 'yardmaster_lateness_seconds_count{site="ill"}', values: 0+10x40}
      - {series: 'yardmaster_lateness_seconds_bucket{site="well", le="60.0"}', values: 0+10x40}
      - {series: 'yardmaster_lateness_seconds_count{site="well"}', values: 0+10x40}
      - {series: yardmaster_dead_letters_total, values: 0x30 1x10}
      - {series: 'http_server_requests_seconds_count{job="yardmaster/ill", outcome="SERVER_ERROR"}', values: 0+30x40}
      - {series: 'http_server_requests_seconds_count{job="yardmaster/well", outcome="CLIENT_ERROR"}', values: 0+30x40}
    promql_expr_test:
      - eval_time: 40m
        expr: sum without (alertstate, severity) (ALERTS{alertstate="firing"})
        exp_samples:
          - {value: 1, labels: '{alertname="YardmasterServiceDown", job="yardmaster/gone"}'}
          - {value: 1, labels: '{alertname="YardmasterSiteNotRunning", engine="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterRoundsUnanswered", site="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterRoundsSlow", site="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterProposalsRefused", site="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterConsumerLag", group="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterMessagesDelayed", engine="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterVehiclesStuck", site="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterOrdersLate", site="ill"}'}
          - {value: 1, labels: '{alertname="YardmasterDeadLetters"}'}
          - {value: 1, labels: '{alertname="YardmasterRequestsFail", job="yardmaster/ill"}'}
