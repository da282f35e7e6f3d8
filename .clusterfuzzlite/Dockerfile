# Older images have a Boost and an OpenSSL that are too old.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    libboost-dev libfmt-dev libgmp-dev libssl-dev ninja-build nlohmann-json3-dev zip
COPY . $SRC/oddcheck
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/oddcheck
