# Any one service on the JVM. From the root of the checkout:
#   docker build -f docker/jvm.Dockerfile --build-arg MODULE=path-service/service -t yardmaster/path-service .
ARG BUILDER=maven:3.9-eclipse-temurin-17
ARG RUNTIME=eclipse-temurin:17-jre-noble

# This stage is the same for every service, and so runs once.
FROM ${BUILDER} AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip --also-make --projects \
    :order-service,:tactical-planner,:operational-planner,:path-service,:inference-service,:vehicle-gateway,:simulated-fleet

FROM ${RUNTIME}
ARG MODULE=order-service
WORKDIR /app
COPY --from=build /source/${MODULE}/target/quarkus-app/ ./
ENV QUARKUS_PROFILE=production QUARKUS_HTTP_PORT=8080
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
