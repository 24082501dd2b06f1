"""An estimator of protocol 1 that knows nothing, and keeps what it is sent in received.jsonl."""
import json
import sys

with open("received.jsonl", "w") as received:
    for line in sys.stdin:
        received.write(line)
        received.flush()
        queries = json.loads(line).get("queries")
        print(json.dumps({"answers": [[] for _ in queries]} if queries else {"ready": True}), flush=True)
