using Reliability.Benchmarks;

// Each benchmark is a class of its own, found by its type.
var all = typeof(Benchmark).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(type => (Benchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name)
    .ToList();
var chosen = args is ["speed"] ? all.FindAll(benchmark => benchmark.MeasuresSpeed) : all.FindAll(benchmark => benchmark.Name == args.FirstOrDefault());
if (chosen.Count == 0)
{
    Console.Error.WriteLine("Name one of these:\n  speed: every benchmark of speed and memory, in one run");
    all.Where(benchmark => benchmark.Description is not null).ToList().ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name}: {benchmark.Description}"));
    return 2;
}

foreach (var benchmark in chosen)
{
    await benchmark.RunAsync(args[1..]);
}

return Results.AllMet ? 0 : 1;
