.PHONY: adapter
adapter:
	cargo build --release --target-dir target
	cp target/release/adapter adapter
