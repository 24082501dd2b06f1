"""A generator for pnn: n points on a sunflower's spiral, each at one of four nearby places."""
import json, math, random

job = json.loads(input())
random.seed(job["seed"])
spread = job["params"].get("spread", 1)
golden_angle = math.pi * (3 - math.sqrt(5))
print("id,x,y,w")
for i in range(job["n"]):
    x, y = math.sqrt(i) * math.cos(i * golden_angle), math.sqrt(i) * math.sin(i * golden_angle)
    for _ in range(4):
        print(i, x + random.uniform(-spread, spread), y + random.uniform(-spread, spread), 0.25, sep=",")
