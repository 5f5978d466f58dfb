name: Skagerrak coastal cod
scientific-name: Gadus morhua
source: Adult mortality from Rogers et al. (2017). Mass and maturity are Otolith's own choice.
oldest-age: 5
adult-mortality: 0.916
ages:
  - {age: 2, mass: 0.5, maturity: 0.25}
  - {age: 3, mass: 1.0, maturity: 0.6}
  - {age: 4, mass: 1.7, maturity: 0.85}
  - {age: 5, mass: 2.6, maturity: 1}
