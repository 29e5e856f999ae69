FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY protos protos
COPY examples examples
COPY src src
COPY clients/Reliability.Client clients/Reliability.Client
COPY clients/Reliability.Cli clients/Reliability.Cli
RUN dotnet publish clients/Reliability.Cli --configuration Release --output published

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /source/published .
# The image's own unprivileged user, by number, so that Kubernetes can tell that it is not root.
USER 1654
# This is every address of the container, so the server will not start without Authentication__Tokens.
ENV ASPNETCORE_HTTP_PORTS=50051
EXPOSE 50051
ENTRYPOINT ["dotnet", "reliability.dll"]
CMD ["serve"]
