from layouts.effects.figures import path_figure as path_figure
