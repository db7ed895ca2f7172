# The inference service with ONNX Runtime for NVIDIA GPUs. From the root of the checkout:
#   docker build -f docker/cuda.Dockerfile -t yardmaster/inference-service:cuda .
ARG BUILDER=maven:3.9-eclipse-temurin-17
ARG JRE=eclipse-temurin:17-jre-noble
# The major versions of CUDA and cuDNN must be those that onnxruntime_gpu is linked against.
ARG RUNTIME=nvidia/cuda:12.9.1-cudnn-runtime-ubuntu24.04

FROM ${BUILDER} AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress package -Pgpu -Dmaven.test.skip --also-make --projects :inference-service

FROM ${JRE} AS jre

FROM ${RUNTIME}
COPY --from=jre /opt/java/openjdk /opt/java/openjdk
WORKDIR /app
COPY --from=build /source/inference-service/service/target/quarkus-app/ ./
ENV QUARKUS_PROFILE=production QUARKUS_HTTP_PORT=8080
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["/opt/java/openjdk/bin/java", "-XX:MaxRAMPercentage=40", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
