<template>
  <h1 style="height: 4000px">list</h1>
</template>
