using Reliability.Cli.Commands;
using Reliability.Cli.Output;
using Reliability.Server.Hosting.InProcess;

// On one core a rehearsal would only take time from the study.
_ = Environment.ProcessorCount == 1 ? null : args switch
{
    ["analyze", _, _, ..] => Rehearsal.OfSystems(),
    ["life" or "plan", _, _, ..] => Rehearsal.OfParts(),
    _ => null,
};

return await CommandRunner.RunAsync(args, Terminal.OfProcess());
