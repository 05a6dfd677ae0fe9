#ifndef _MATH_H
#define _MATH_H
#define M_PI 3.14159265358979323846
double sqrt(double);
double fabs(double);
double floor(double);
double ceil(double);
double round(double);
double exp(double);
double log(double);
double sin(double);
double cos(double);
double tan(double);
double pow(double, double);
double fmod(double, double);
#endif
