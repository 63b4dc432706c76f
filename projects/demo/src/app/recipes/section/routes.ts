import type { Routes } from '@angular/router';
import { RECIPES } from './catalog';
import { RecipeList } from './recipe-list';
import { RecipePage } from './recipe-page';

export default [
  { path: '', title: 'HTTP recipes · ngx-cadence', component: RecipeList },
  ...RECIPES.map((recipe) => ({
    path: recipe.path,
    title: `${recipe.title} · ngx-cadence`,
    component: RecipePage,
    providers: recipe.providers,
    data: { recipe },
  })),
  { path: '**', redirectTo: '' },
] satisfies Routes;
