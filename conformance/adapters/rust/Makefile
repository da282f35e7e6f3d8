ODDCHECK ?= oddcheck

.PHONY: adapter instrumented
adapter:
	cargo build --release --target-dir target
	cp target/release/adapter adapter

# With this build, a finding names its suspects. It has its own folder, or cargo would reuse the plain build.
instrumented:
	$(ODDCHECK) cc -- cargo build --release --target-dir target/instrumented
	cp target/instrumented/release/adapter adapter-instrumented
