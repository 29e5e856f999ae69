using Reliability.Cli.Commands;
using Reliability.Cli.Output;

return await CommandRunner.RunAsync(args, Terminal.OfProcess());
