//! Every job under Criterion, as `JOB/CONTENDER/INPUT`.

use std::time::Duration;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use parsekit_benches::{inputs, jobs};

fn parsers(criterion: &mut Criterion) {
    let inputs = inputs().unwrap_or_else(|error| panic!("{error}"));
    for job in jobs() {
        let mut group = criterion.benchmark_group(job.name);
        group.sampling_mode(SamplingMode::Flat);
        for input in &inputs {
            job.check(input).unwrap_or_else(|error| panic!("{error}"));
            group.throughput(Throughput::BytesDecimal(input.text.len() as u64));
            for contender in &job.contenders {
                group.bench_function(BenchmarkId::new(contender.name, &input.name), |bencher| {
                    bencher.iter_custom(|count| (0..count).map(|_| contender.time(input)).sum());
                });
            }
        }
        group.finish();
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = parsers
}
criterion_main!(benches);
