using Reliability.Cli.Commands;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;

ServerConnection.StartEarly(args);
return await CommandRunner.RunAsync(args, Terminal.OfProcess());
