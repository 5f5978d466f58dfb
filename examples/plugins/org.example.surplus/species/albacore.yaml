name: Albacore
scientific-name: Thunnus alalunga
source: An illustrative value; use your own assessment's.
adult-mortality: 0.3
