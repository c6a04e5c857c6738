# Ictus for the SzCORE benchmark. From the root of the checkout:
#   dotnet msbuild src/Ictus.Cli -t:SingleFiles -p:Systems=linux-x64
#   docker build -f samples/szcore/Dockerfile -t ictus-szcore .
FROM debian:bookworm-slim

COPY artifacts/linux-x64/ictus samples/szcore/entrypoint.sh /usr/local/bin/
COPY LICENSE NOTICES.md /usr/share/doc/ictus/

VOLUME ["/data", "/output"]
ENV INPUT="" OUTPUT=""
CMD ["entrypoint.sh"]
