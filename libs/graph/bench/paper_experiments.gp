# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: gnuplot -c paper_experiments.gp TABLE_DIR IMAGE_DIR
# Plots the tables of paper_experiments, saved as EXPERIMENT.METHOD.tsv.

table(experiment, method) = ARG1 . '/' . experiment . '.' . method . '.tsv'
image(name) = ARG2 . '/sample_sets_' . name . '.svg'
methods = 'sample-sets auto'
graphs = 'ca-HepPh ca-AstroPh com-amazon'
style = "font 'sans-serif,13' noenhanced background 'white'"

set datafile separator tab
set datafile columnheaders
set datafile missing NaN
set linetype 1 linecolor '#0072b2' linewidth 2 pointtype 7 pointsize 0.6
set linetype 2 linecolor '#d55e00' linewidth 2 pointtype 5 pointsize 0.6
set linetype 3 linecolor '#009e73' linewidth 2 pointtype 9 pointsize 0.7
set style data linespoints
set grid linecolor '#cccccc'
set border 3
set tics nomirror
set key top left reverse Left samplen 2

# One panel for each method and h; y is a column of the epsilon tables.
against_epsilon = "set multiplot layout 2,2; \
    do for [m in methods] { do for [h = 3:4] { \
        set title sprintf('%s, h = %d', m, h); \
        plot for [g in graphs] table('epsilon', m) \
            using 3:(strcol(1) eq g && $2 == h ? column(y) * unit : NaN) \
            title g } }; \
    unset multiplot"

set terminal svg size 900,640 @style
set xlabel 'epsilon'
set xtics 0.1
set output image('error')
set ylabel 'worst relative error (%)'
set yrange [0:20]
y = 5; unit = 100
eval against_epsilon

set output image('time')
set ylabel 'seconds'
set logscale y
set yrange [0.01:100]
set key top center horizontal samplen 1 width -2 font ',12'
y = 6; unit = 1
eval against_epsilon

set terminal svg size 900,360 @style
set output image('blocks')
unset logscale y
set yrange [0:*]
set xlabel 'edges (thousands)'
set xtics autofreq
set key top left vertical width 0
set multiplot layout 1,2
do for [m in methods] {
    set title m
    plot for [h = 2:4] table('blocks', m) \
        using ($2 / 1000):($3 == h ? $4 : NaN) title sprintf('h = %d', h)
}
unset multiplot
