"""An estimator for pnn: exact probabilities, but only among the few points that rank as nearest."""
import heapq, json, math, statistics, sys, time

rank = statistics.fmean  # of the distances to a point's locations

def answer(q, counters):
    distances = [[math.dist(q, (at["x"], at["y"])) for at in point] for point in points]
    shortlist = heapq.nsmallest(keep, range(len(points)), key=lambda i: rank(distances[i]))
    farther = {i: 1.0 for i in shortlist}  # the chance that a point lies beyond the sweep
    nearest = {i: 0.0 for i in shortlist}
    for _, i, w in sorted((d, i, at["w"]) for i in shortlist for d, at in zip(distances[i], points[i])):
        counters["swept"] += 1
        nearest[i] += w * math.prod(farther[j] for j in shortlist if j != i)
        farther[i] -= w
        if farther[i] < 1e-12:
            break
    return list(nearest.items())

def send(**message):
    print(json.dumps(message), flush=True)

job = json.loads(input())
scene, keep = job["scene"], job.get("params", {}).get("keep", 4)
if scene.get("geographic") or not all("locations" in p for p in scene["points"]):
    sys.exit(send(unsupported="it takes discrete points in the plane"))
points = [p["locations"] for p in scene["points"]]
for point in points:  # weights need not sum to 1
    total = sum(at.get("w", 1) for at in point)
    for at in point:
        at["w"] = at.get("w", 1) / total
send(ready=True)
for line in sys.stdin:
    queries, counters, start = json.loads(line)["queries"], {"swept": 0}, time.perf_counter()
    answers = [answer(q, counters) for q in queries]
    send(answers=answers, counters=counters, seconds=time.perf_counter() - start)
