// counts.bug, maturity.bug and examples/haddock/from-age-3.yaml, for TMB.
#include <TMB.hpp>
#undef TMB_OBJECTIVE_PTR
#define TMB_OBJECTIVE_PTR objective

template <class Type> Type counts(objective_function<Type> *objective) {
  DATA_VECTOR(count);
  PARAMETER(level); PARAMETER(free_persistence); PARAMETER(log_sigma); PARAMETER_VECTOR(x);
  Type persistence = tanh(free_persistence), sigma = exp(log_sigma);
  Type nll = -dnorm(x[0], level, sigma / sqrt(1 - persistence * persistence), true);
  for (int t = 1; t < x.size(); t++) nll -= dnorm(x[t], level + persistence * (x[t - 1] - level), sigma, true);
  vector<Type> N = exp(x);
  ADREPORT(level); ADREPORT(persistence); ADREPORT(sigma); ADREPORT(N);
  return nll - dpois(count, N, true).sum();
}

template <class Type> Type maturity(objective_function<Type> *objective) {
  DATA_VECTOR(mature); DATA_VECTOR(fish); DATA_VECTOR(size); DATA_IVECTOR(year); DATA_IVECTOR(area);
  PARAMETER(intercept); PARAMETER(slope); PARAMETER(log_sigma_year); PARAMETER(log_sigma_area);
  PARAMETER_VECTOR(by_year); PARAMETER_VECTOR(by_area);
  Type sigma_year = exp(log_sigma_year), sigma_area = exp(log_sigma_area);
  Type nll = -dnorm(by_year, Type(0), sigma_year, true).sum() - dnorm(by_area, Type(0), sigma_area, true).sum();
  for (int i = 0; i < mature.size(); i++) {
    Type odds = intercept + slope * size[i] + by_year[year[i] - 1] + by_area[area[i] - 1];
    nll -= dbinom(mature[i], fish[i], invlogit(odds), true);
  }
  ADREPORT(intercept); ADREPORT(slope); ADREPORT(sigma_year); ADREPORT(sigma_area); ADREPORT(by_year); ADREPORT(by_area);
  return nll;
}

// Every age is fished, and the youngest alone has a natural mortality of its own.
template <class Type> Type catch_at_age(objective_function<Type> *objective) {
  DATA_INTEGER(lag); DATA_IVECTOR(f_of); DATA_MATRIX(spawning_mass); DATA_VECTOR(typical);
  DATA_VECTOR(cod); DATA_VECTOR(capelin); DATA_VECTOR(temperature);
  DATA_IVECTOR(L_age); DATA_IVECTOR(L_year); DATA_VECTOR(log_L);
  DATA_IVECTOR(I_age); DATA_IVECTOR(I_year); DATA_VECTOR(log_I);
  PARAMETER(log_m); PARAMETER(log_m_adult); PARAMETER(log_D); PARAMETER(effect_cod); PARAMETER(effect_capelin);
  PARAMETER(effect_temperature); PARAMETER(log_productivity); PARAMETER_VECTOR(log_sigma);
  PARAMETER_VECTOR(log_f); PARAMETER_VECTOR(log_index_typical); PARAMETER_VECTOR(beta);
  PARAMETER_VECTOR(e); PARAMETER_MATRIX(log_F); PARAMETER_VECTOR(log_recruits); PARAMETER_VECTOR(log_first);
  int A = log_F.rows(), Y = log_F.cols();
  Type sigma_R = exp(log_sigma[0]), sigma_F = exp(log_sigma[1]), sigma_W = exp(log_sigma[2]);
  Type sigma_I = exp(log_sigma[3]), sigma_C = exp(log_sigma[4]);
  Type m = exp(log_m), m_adult = exp(log_m_adult), D = exp(log_D), nll = 0;
  vector<Type> predation = exp(effect_cod * cod + effect_capelin * capelin), warmth = exp(effect_temperature * temperature);
  predation /= predation.mean();
  warmth /= warmth.mean();
  vector<Type> ssb(Y), f = exp(log_f), log_q = log_index_typical - beta * typical.head(beta.size());
  matrix<Type> N(A, Y), C(A, Y);
  N.setZero();
  ssb.setZero();
  for (int a = 1; a < A; a++) {
    N(a, 0) = exp(log_first[a - 1]);
    nll -= dnorm(log_first[a - 1], typical[a], Type(2), true);
  }
  for (int y = 0; y < Y; y++) {
    N(0, y) = exp(log_recruits[y]);
    nll -= y < lag ? dnorm(log_recruits[y], typical[0], Type(2), true)
                   : dnorm(log_recruits[y], log(ssb[y - lag] * warmth[y - lag]) + log_productivity - sigma_R * sigma_R / 2, sigma_R, true);
    Type effort = y == 0 ? Type(0) : e[y - 1];
    if (y > 0) nll -= dnorm(effort, y == 1 ? Type(0) : e[y - 2], sigma_F, true);
    for (int a = 0; a < A; a++) {
      nll -= dnorm(log_F(a, y), log_f[f_of[a] - 1] + effort - sigma_W * sigma_W / 2, sigma_W, true);
      Type F = exp(log_F(a, y)), M = a == 0 ? m * predation[y] + log(1 + D * N(0, y)) : m_adult;
      Type survivors = N(a, y) * exp(-F - M);
      C(a, y) = F / (F + M) * (N(a, y) - survivors);
      ssb[y] += N(a, y) * spawning_mass(a, y);
      if (y + 1 < Y) N(std::min(a + 1, A - 1), y + 1) += survivors;
    }
  }
  // The densities are those of the values, not of their logarithms.
  for (int i = 0; i < log_L.size(); i++)
    nll -= dnorm(log_L[i], log(C(L_age[i] - 1, L_year[i] - 1)) - sigma_C * sigma_C / 2, sigma_C, true) - log_L[i];
  for (int i = 0; i < log_I.size(); i++) {
    int a = I_age[i] - 1;
    nll -= dnorm(log_I[i], log_q[a] + beta[a] * log(N(a, I_year[i] - 1)) - sigma_I * sigma_I / 2, sigma_I, true) - log_I[i];
  }
  ADREPORT(m); ADREPORT(m_adult); ADREPORT(D); ADREPORT(effect_cod); ADREPORT(effect_capelin); ADREPORT(effect_temperature);
  ADREPORT(log_productivity); ADREPORT(sigma_R); ADREPORT(sigma_F); ADREPORT(sigma_W); ADREPORT(sigma_I); ADREPORT(sigma_C);
  ADREPORT(f); ADREPORT(log_q); ADREPORT(beta); ADREPORT(ssb);
  return nll;
}

#undef TMB_OBJECTIVE_PTR
#define TMB_OBJECTIVE_PTR this

template <class Type> Type objective_function<Type>::operator()() {
  DATA_STRING(model);
  return model == "counts" ? counts(this) : model == "maturity" ? maturity(this) : catch_at_age(this);
}
