.PHONY: adapter
adapter:
	go build -buildvcs=false -o adapter .
