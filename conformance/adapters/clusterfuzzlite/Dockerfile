FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
# Set these two: where you got oddcheck from, and the branch, tag or commit to use.
ARG ODDCHECK_URL=https://example.org/oddcheck.git
ARG ODDCHECK_REF=main
RUN apt-get update && apt-get install -y --no-install-recommends \
    libboost-dev libfmt-dev libgmp-dev libssl-dev ninja-build nlohmann-json3-dev zip
ENV ODDCHECK_SOURCE=/opt/oddcheck
RUN git clone "$ODDCHECK_URL" "$ODDCHECK_SOURCE" && git -C "$ODDCHECK_SOURCE" checkout "$ODDCHECK_REF"
COPY . $SRC/project
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/project
