# Every service in a container of its own, with one Kafka broker and PostgreSQL, for one machine.
# docs/operations.md says how to start it.
name: yardmaster

x-build: &build
  context: ..
  dockerfile: docker/jvm.Dockerfile

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  YARDMASTER_API_KEYS: ${OPERATOR_KEY:?set OPERATOR_KEY}:operator,${VIEWER_KEY:?set VIEWER_KEY}:viewer
  YARDMASTER_TRACING_ENDPOINT: ${TRACING_ENDPOINT:-}

x-service: &service
  environment: *settings
  # Else Compose would first ask a public registry for images of these names, which are not ours.
  pull_policy: build
  restart: unless-stopped
  stop_grace_period: 30s
  mem_limit: 1g
  read_only: true
  # Kafka's compression and ONNX Runtime unpack their libraries here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    kafka: {condition: service_healthy}
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
    interval: 5s
    start_period: 2m

services:
  kafka:
    image: apache/kafka:4.1.1
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,SERVICES://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,SERVICES://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,SERVICES:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NUM_PARTITIONS: "6"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, nc, -z, localhost, "19092"]
      interval: 5s
      start_period: 1m

  postgres:
    image: postgres:17
    restart: unless-stopped
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_USER: yardmaster
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set DATABASE_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=yardmaster]
      interval: 5s
      start_period: 1m

  order-service:
    <<: *service
    image: yardmaster/order-service:latest
    build: {<<: *build, args: {MODULE: order-service}}
    environment:
      <<: *settings
      YARDMASTER_SERVED_SITES: ${SITES:-}
      QUARKUS_DATASOURCE_REACTIVE_URL: postgresql://postgres:5432/yardmaster
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/yardmaster
      QUARKUS_DATASOURCE_USERNAME: yardmaster
      QUARKUS_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD}
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  tactical-planner:
    <<: *service
    image: yardmaster/tactical-planner:latest
    build: {<<: *build, args: {MODULE: tactical-planner/service}}
    environment:
      <<: *settings
      YARDMASTER_WARM_START_URL: http://inference-service:8080
      YARDMASTER_WARM_START_KEY: ${OPERATOR_KEY}
    ports: ["127.0.0.1:8081:8080"]

  operational-planner:
    <<: *service
    image: yardmaster/operational-planner:latest
    build: {<<: *build, args: {MODULE: operational-planner/service}}

  path-service:
    <<: *service
    image: yardmaster/path-service:latest
    build: {<<: *build, args: {MODULE: path-service/service}}
    environment:
      <<: *settings
      YARDMASTER_RELEASE_AHEAD_SECONDS: ${RELEASE_AHEAD_SECONDS:-0}

  inference-service:
    <<: *service
    image: yardmaster/inference-service:latest
    build: {<<: *build, args: {MODULE: inference-service/service}}
    ports: ["127.0.0.1:8086:8080"]

  # One of these two, and never both: the simulated fleet answers for every vehicle of every site.
  simulated-fleet:
    <<: *service
    image: yardmaster/simulated-fleet:latest
    build: {<<: *build, args: {MODULE: simulation/simulated-fleet}}
    profiles: [simulated]

  vehicle-gateway:
    <<: *service
    image: yardmaster/vehicle-gateway:latest
    build: {<<: *build, args: {MODULE: vehicle-gateway/service}}
    environment:
      <<: *settings
      YARDMASTER_GATEWAY_SITES: ${SITES:-}
      YARDMASTER_GATEWAY_MQTT_URL: ${MQTT_URL:-}
      YARDMASTER_GATEWAY_MQTT_USERNAME: ${MQTT_USERNAME:-}
      YARDMASTER_GATEWAY_MQTT_PASSWORD: ${MQTT_PASSWORD:-}
    profiles: [vda5050]

volumes:
  kafka: {}
  postgres: {}
