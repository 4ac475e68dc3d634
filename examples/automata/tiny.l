%%
if                 return IF;
[a-z]+             return ID;
[0-9]+(\.[0-9]+)?  return NUM;
"."                return DOT;
" "                ;
