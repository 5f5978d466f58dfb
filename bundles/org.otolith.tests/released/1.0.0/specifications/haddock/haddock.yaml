name: Northeast Arctic haddock
scientific-name: Melanogrammus aeglefinus
source: Mortality from Patin et al. (2016). The typical numbers are Otolith's own choice.
adult-mortality: 0.2
ages:
  # Centres of the priors: natural mortality, and ln of numbers in thousands.
  - {age: 0, mortality: 2.0, typical: 16.5}
  - {age: 1, mortality: 1.65, typical: 14}
  - {age: 2, mortality: 0.4, typical: 12.5}
  - {age: 3, mortality: 0.25, typical: 12}
