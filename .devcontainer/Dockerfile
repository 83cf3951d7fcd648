FROM debian:12
RUN apt-get update && apt-get install -y --no-install-recommends \
    ca-certificates git g++ gdb clangd cmake make ninja-build mold libgtest-dev libgmock-dev \
    librapidcheck-dev libboost-dev libcli11-dev libfmt-dev nlohmann-json3-dev libtomlplusplus-dev
