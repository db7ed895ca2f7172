# Any one service as a native executable, which Maven builds first. From the root of the checkout:
#   mvn package -Pnative -Dquarkus.native.container-build -Dmaven.test.skip -am -pl path-service/service
#   docker build -f docker/native.Dockerfile --build-arg MODULE=path-service/service -t yardmaster/path-service:native .
# The base needs a glibc as new as the builder's, and libstdc++ for ONNX Runtime.
ARG RUNTIME=ubuntu:24.04

FROM ${RUNTIME}
ARG MODULE=order-service
WORKDIR /app
COPY --chmod=755 ${MODULE}/target/*-runner service
ENV QUARKUS_PROFILE=production QUARKUS_HTTP_PORT=8080
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["/app/service", "-XX:MaximumHeapSizePercent=70"]
