// All the tests share one capped heap, and two large ones at once can use it up.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
