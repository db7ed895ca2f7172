name: Images

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  native:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        module:
          - order-service
          - tactical-planner/service
          - operational-planner/service
          - path-service/service
          - inference-service/service
          - vehicle-gateway/service
          - simulation/simulated-fleet
    env:
      MODULE: ${{ matrix.module }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: "17", cache: maven}
      - name: Build the executable and its image
        run: |
          mvn -B package -Pnative -Dquarkus.native.container-build -Dmaven.test.skip -am -pl "$MODULE"
          docker build -f docker/native.Dockerfile --build-arg MODULE="$MODULE" .
          tar -cf "native-$STRATEGY_INDEX.tar" "$MODULE"/target/*-runner
        env:
          STRATEGY_INDEX: ${{ strategy.job-index }}
      - uses: actions/upload-artifact@v4
        with:
          name: native-${{ strategy.job-index }}
          path: native-*.tar
          retention-days: 7

  native-tests:
    needs: native
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: "17", cache: maven}
      - uses: actions/download-artifact@v4
        with: {pattern: native-*, merge-multiple: true}
      - name: Run the integration tests against the executables
        run: |
          sudo apt-get update
          sudo apt-get install -y mosquitto
          export YARDMASTER_VIRTUAL_VEHICLES=$RUNNER_TEMP/vehicles
          .ci/vehicles "$YARDMASTER_VIRTUAL_VEHICLES"
          for archive in native-*.tar; do tar -xf "$archive"; done
          mvn -B verify -Dyardmaster.native -am -pl :system-tests -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false
      - if: failure()
        uses: actions/upload-artifact@v4
        with: {name: logs, path: verification/system-tests/target/logs}

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    env:
      COMPOSE_FILE: docker/compose.yaml
      COMPOSE_PROFILES: simulated
    steps:
      - uses: actions/checkout@v5
      - name: Start the JVM images, and have an order delivered
        run: |
          for name in OPERATOR_KEY VIEWER_KEY DATABASE_PASSWORD; do echo "$name=$(openssl rand -hex 24)"; done >docker/.env
          source docker/.env
          docker compose --profile vda5050 build
          docker compose up --wait
          call() { curl -fsS -H "Authorization: Bearer $OPERATOR_KEY" -H 'Content-Type: application/json' "localhost:8080/v1/sites/plant$1" "${@:2}"; }
          call '' -X PUT --data-binary @examples/plant/site.json
          call /orders -d '{"id": "first", "pickup": {"node": "goods-in"}, "delivery": {"node": "press"}}'
          for _ in $(seq 150); do
            [[ $(call /orders/first | jq -r .state) == delivered ]] && exit 0
            sleep 2
          done
          docker compose logs
          exit 1

  cuda:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - run: docker build -f docker/cuda.Dockerfile .
